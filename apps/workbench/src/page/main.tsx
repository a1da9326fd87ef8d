import { mount } from '@standplan/views';
import { App } from './app';

mount(<App />);
